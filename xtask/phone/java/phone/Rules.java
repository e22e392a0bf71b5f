package phone;

import android.os.Build;
import android.os.Looper;
import java.io.IOException;
import java.io.PrintStream;

/** What Android would refuse ends the process, so that the app cannot catch it and go on. */
public final class Rules {
    public static void require(boolean condition, String reason) {
        if (condition) {
            return;
        }
        try (PrintStream out = new PrintStream("/data/local/tmp/refusal")) {
            new Throwable(reason).printStackTrace(out);
        } catch (IOException error) {
            error.printStackTrace();
        }
        Runtime.getRuntime().halt(1);
    }

    /** After ViewRootImpl.checkThread. */
    public static void requireUiThread() {
        require(Looper.getMainLooper().getThread() == Thread.currentThread(), "a view was touched off the UI thread");
    }

    /** An older phone would throw NoSuchMethodError. */
    public static void since(int apiLevel) {
        require(Build.VERSION.SDK_INT >= apiLevel, "this came only with API " + apiLevel);
    }
}
