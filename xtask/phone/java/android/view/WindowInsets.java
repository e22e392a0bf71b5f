package android.view;

import android.graphics.Insets;
import phone.Internal;
import phone.Rules;

/** After core/java/android/view/WindowInsets.java. With adjustResize the bottom one includes the keyboard. */
public class WindowInsets {
    private final int left;
    private final int top;
    private final int bottom;
    private final Insets gestures = new Insets();

    @Internal public WindowInsets(int left, int top, int bottom, int backGesture) {
        this.left = left;
        this.top = top;
        this.bottom = bottom;
        gestures.left = backGesture;
    }

    public int getSystemWindowInsetLeft() {
        return left;
    }

    public int getSystemWindowInsetTop() {
        return top;
    }

    public int getSystemWindowInsetRight() {
        return 0;
    }

    public int getSystemWindowInsetBottom() {
        return bottom;
    }

    public Insets getSystemGestureInsets() {
        Rules.since(29);
        return gestures;
    }
}
