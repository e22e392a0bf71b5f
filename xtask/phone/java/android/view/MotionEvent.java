package android.view;

/** NativeActivity gives no view any, but AccessKit's class refers to these. */
public abstract class MotionEvent {
    public abstract int getAction();
    public abstract float getX();
    public abstract float getY();
}
