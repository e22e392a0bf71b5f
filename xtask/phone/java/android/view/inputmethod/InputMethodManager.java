package android.view.inputmethod;

import android.os.IBinder;
import android.view.View;
import android.widget.EditText;
import phone.Keyboard;
import phone.Phone;
import phone.Rules;
import phone.Tasks;

/** After core/java/android/view/inputmethod/InputMethodManager.java, which serves only the view that has the focus. */
public class InputMethodManager {
    public boolean showSoftInput(View view, int flags) {
        Rules.requireUiThread();
        boolean isServed = view instanceof EditText && Tasks.top().focused == view;
        if (isServed) {
            Keyboard.setShown(true);
        }
        return isServed;
    }

    public boolean hideSoftInputFromWindow(IBinder window, int flags) {
        Keyboard.setShown(false);
        return true;
    }

    public void restartInput(View view) {
        Rules.requireUiThread();
        Phone.happenings.add("keyboard restarted");
    }
}
