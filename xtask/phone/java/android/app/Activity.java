package android.app;

import android.content.Context;
import android.content.Intent;
import android.os.Looper;
import android.view.Display;
import android.view.View;
import android.view.ViewGroup;
import android.view.Window;
import android.view.WindowManager;
import phone.Internal;
import phone.Permissions;
import phone.Rules;
import phone.Tasks;

/** After core/java/android/app/Activity.java. */
public class Activity extends Context {
    @Internal public final View contentView = new View(this);
    @Internal public View focused;
    protected boolean isFinishing;
    protected boolean isDestroyed;
    private final ViewGroup content = new ViewGroup(this);
    private final Window window = new Window(content);
    private final Intent intent;
    private final boolean isTaskRoot;

    Activity(Intent intent, boolean isTaskRoot) {
        this.intent = intent;
        this.isTaskRoot = isTaskRoot;
        content.add(contentView);
    }

    public Application getApplication() {
        return Application.INSTANCE;
    }

    public Intent getIntent() {
        return intent;
    }

    public Window getWindow() {
        Rules.require(!isDestroyed, "an activity's window was used after onDestroy");
        return window;
    }

    public WindowManager getWindowManager() {
        return Display::new;
    }

    public View findViewById(int id) {
        return id == 0x01020002 ? content : null;
    }

    public void addContentView(View view, ViewGroup.LayoutParams size) {
        Rules.requireUiThread();
        view.hasSize = size.width != 0 && size.height != 0;
        content.add(view);
    }

    public boolean isTaskRoot() {
        return isTaskRoot;
    }

    public boolean isFinishing() {
        return isFinishing;
    }

    public void finish() {
        if (!isFinishing) {
            isFinishing = true;
            Looper.post(() -> Tasks.destroy((NativeActivity) this));
        }
    }

    public boolean moveTaskToBack(boolean evenIfNotRoot) {
        Looper.post(((NativeActivity) this)::stop);
        return true;
    }

    public void requestPermissions(String[] names, int requestCode) {
        Rules.require(requestCode >= 0 && names.length > 0, "a request for permissions is malformed");
        Permissions.request(names);
    }

    public boolean shouldShowRequestPermissionRationale(String name) {
        return Permissions.showsRationale();
    }
}
