package android.view;

import android.app.Activity;
import android.content.Context;
import android.os.IBinder;
import android.os.Looper;
import android.view.accessibility.AccessibilityNodeProvider;
import java.util.Arrays;
import phone.Internal;
import phone.Phone;
import phone.Rules;

/** After core/java/android/view/View.java. Only `post` and the getters of what never changes suit any thread. */
public class View {
    private static final int HAPTIC_LONG_PRESS = 0;

    private final Context context;
    ViewGroup parent;
    @Internal public boolean isAttached;
    @Internal public boolean hasSize;
    private boolean isFocusableByTouch;
    private int systemUiVisibility;
    private OnApplyWindowInsetsListener insetsListener;
    private AccessibilityDelegate accessibilityDelegate;

    public interface OnApplyWindowInsetsListener {
        WindowInsets onApplyWindowInsets(View view, WindowInsets insets);
    }

    public interface OnHoverListener {
        boolean onHover(View view, MotionEvent event);
    }

    public static class AccessibilityDelegate {
        public AccessibilityNodeProvider getAccessibilityNodeProvider(View host) {
            return null;
        }
    }

    public View(Context context) {
        Rules.requireUiThread();
        this.context = context;
    }

    public Context getContext() {
        return context;
    }

    public ViewParent getParent() {
        return parent;
    }

    public boolean post(Runnable work) {
        Looper.post(work);
        return true;
    }

    public IBinder getWindowToken() {
        return new IBinder() {};
    }

    /** There are none before the window's first layout. */
    public WindowInsets getRootWindowInsets() {
        Rules.requireUiThread();
        return isAttached ? Phone.insets() : null;
    }

    public void setOnApplyWindowInsetsListener(OnApplyWindowInsetsListener listener) {
        Rules.requireUiThread();
        insetsListener = listener;
    }

    @Internal public void applyInsets(WindowInsets insets) {
        if (insetsListener != null) {
            Rules.require(insetsListener.onApplyWindowInsets(this, insets) != null, "a listener gave no insets back");
        }
    }

    public int getSystemUiVisibility() {
        return systemUiVisibility;
    }

    public void setSystemUiVisibility(int flags) {
        Rules.requireUiThread();
        systemUiVisibility = flags;
    }

    public boolean performHapticFeedback(int kind) {
        Rules.requireUiThread();
        Phone.happenings.add(kind == HAPTIC_LONG_PRESS ? "tick" : "other feedback");
        return true;
    }

    public void setFocusable(boolean isFocusable) {
        Rules.requireUiThread();
        Activity activity = (Activity) context;
        if (!isFocusable && activity.focused == this) {
            activity.focused = null;
        }
    }

    public void setFocusableInTouchMode(boolean isFocusable) {
        Rules.requireUiThread();
        isFocusableByTouch = isFocusable;
    }

    /** From target SDK 28, a view without a size cannot have the focus. */
    public boolean requestFocus() {
        Rules.requireUiThread();
        boolean canTakeFocus = isFocusableByTouch && hasSize && parent != null;
        if (canTakeFocus) {
            ((Activity) context).focused = this;
        }
        return canTakeFocus;
    }

    public void getLocationOnScreen(int[] location) {
        Rules.requireUiThread();
        Arrays.fill(location, 0);
    }

    public AccessibilityDelegate getAccessibilityDelegate() {
        return accessibilityDelegate;
    }

    public void setAccessibilityDelegate(AccessibilityDelegate delegate) {
        Rules.requireUiThread();
        accessibilityDelegate = delegate;
    }

    public void setOnHoverListener(OnHoverListener listener) {
        Rules.requireUiThread();
    }

    public void setImportantForAccessibility(int mode) {
        Rules.requireUiThread();
    }

    public void setImportantForAutofill(int mode) {
        Rules.requireUiThread();
    }

    public void invalidate() {
        Rules.requireUiThread();
    }
}
