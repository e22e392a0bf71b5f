package android.app;

import android.content.Intent;
import android.os.Build;
import java.util.stream.Stream;
import phone.Internal;
import phone.Keyboard;
import phone.Native;
import phone.Permissions;
import phone.Phone;

/** After core/java/android/app/NativeActivity.java, and what ViewRootImpl tells it of its surface and its input. */
public class NativeActivity extends Activity {
    @Internal public enum State { STOPPED, PAUSED, RESUMED }

    private static int count;
    private final int name = count++;
    @Internal public State state = State.STOPPED;
    private boolean hasQueue;

    @Internal public NativeActivity(Intent intent, boolean isTaskRoot) {
        super(intent, isTaskRoot);
    }

    @Internal public String run(Object... words) {
        return Native.runOn(this, Stream.concat(Stream.of("activity", name), Stream.of(words)).toArray());
    }

    @Internal public void create(int savedSize) {
        Phone.happenings.add("created");
        String library = "/data/app/lib" + Phone.manifest("android.app.lib_name") + ".so";
        String entry = System.getProperty("manifest.android.app.func_name", "ANativeActivity_onCreate");
        run("create", library, entry, getFilesDir(), Build.VERSION.SDK_INT, savedSize);
    }

    @Internal public void resume() {
        boolean wasStopped = state == State.STOPPED;
        if (wasStopped) {
            run("start");
        }
        state = State.RESUMED;
        run("resume");
        if (!hasQueue) {
            hasQueue = true;
            run("create-queue");
        }
        if (wasStopped) {
            applyInsets();
            run("show-window", Phone.width, Phone.height);
        }
        if (Permissions.showsDialog()) {
            pause();
        } else {
            run("focus", true);
        }
    }

    @Internal public void pause() {
        if (state == State.RESUMED) {
            state = State.PAUSED;
            run("pause");
            run("focus", false);
        }
    }

    /** Returns the size of the state that the app has saved. */
    @Internal public int stop() {
        pause();
        if (state == State.PAUSED) {
            state = State.STOPPED;
            // Even an activity that another has replaced hears that the keyboard has gone.
            Keyboard.isShown = false;
            applyInsets();
            run("destroy-window");
            run("stop");
        }
        return isFinishing ? 0 : Integer.parseInt(run("save"));
    }

    @Internal public void destroy() {
        stop();
        run("destroy-queue");
        run("destroy");
        run("unload");
        isDestroyed = true;
    }

    @Internal public void changeConfiguration() {
        run("configuration");
        if (state != State.STOPPED) {
            applyInsets();
            run("show-window", Phone.width, Phone.height);
        }
    }

    /** A window that is laid out behind the bars keeps its size under the keyboard, so only this tells of it. */
    @Internal public void applyInsets() {
        getWindow().getDecorView().isAttached = true;
        contentView.applyInsets(Phone.insets());
    }
}
