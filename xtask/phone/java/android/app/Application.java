package android.app;

import android.content.Context;
import phone.Internal;

public class Application extends Context {
    @Internal public static final Application INSTANCE = new Application();

    public interface ActivityLifecycleCallbacks {}

    // jni-min-helper looks these up.
    public native void registerActivityLifecycleCallbacks(ActivityLifecycleCallbacks callbacks);
    public native void unregisterActivityLifecycleCallbacks(ActivityLifecycleCallbacks callbacks);
}
