package android.widget;

import android.content.Context;
import android.text.Editable;
import android.text.SpannableStringBuilder;
import android.view.KeyEvent;
import android.view.View;
import phone.Internal;
import phone.Rules;

/** After core/java/android/widget/TextView.java. */
public class TextView extends View {
    private static final int IME_MASK_ACTION = 0xff;

    final SpannableStringBuilder text = new SpannableStringBuilder();
    private int imeOptions;
    private OnEditorActionListener actionListener;

    public interface OnEditorActionListener {
        boolean onEditorAction(TextView view, int action, KeyEvent event);
    }

    public TextView(Context context) {
        super(context);
    }

    public Editable getEditableText() {
        Rules.requireUiThread();
        return text;
    }

    public void setInputType(int type) {
        Rules.requireUiThread();
    }

    public void setImeOptions(int options) {
        Rules.requireUiThread();
        imeOptions = options;
    }

    public void setOnEditorActionListener(OnEditorActionListener listener) {
        Rules.requireUiThread();
        actionListener = listener;
    }

    @Internal public void performEditorAction() {
        actionListener.onEditorAction(this, imeOptions & IME_MASK_ACTION, null);
    }
}
