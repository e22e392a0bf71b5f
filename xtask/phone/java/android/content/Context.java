package android.content;

import android.app.Activity;
import android.app.Application;
import android.content.res.AssetManager;
import android.content.res.Resources;
import android.media.AudioManager;
import android.os.Environment;
import android.os.Looper;
import android.os.storage.StorageManager;
import android.view.accessibility.AccessibilityManager;
import android.view.inputmethod.InputMethodManager;
import java.io.File;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import phone.Internal;
import phone.Permissions;
import phone.Phone;
import phone.Rules;
import phone.Tasks;

/** After core/java/android/app/ContextImpl.java. */
public class Context {
    public static final String INPUT_METHOD_SERVICE = "input_method";
    private static final Map<BroadcastReceiver, IntentFilter> receivers = new ConcurrentHashMap<>();

    @Internal public static void broadcast(String action, String scheme) {
        receivers.forEach((receiver, filter) -> {
            if (filter.actions.contains(action) && Objects.equals(filter.scheme, scheme)) {
                receiver.onReceive(Application.INSTANCE, new Intent(action));
            }
        });
    }

    public Context getApplicationContext() {
        return Application.INSTANCE;
    }

    public AssetManager getAssets() {
        return new AssetManager();
    }

    public Resources getResources() {
        return new Resources();
    }

    public ClassLoader getClassLoader() {
        return Context.class.getClassLoader();
    }

    public ContentResolver getContentResolver() {
        return new ContentResolver();
    }

    public String getPackageName() {
        return Phone.manifest("package");
    }

    public File getFilesDir() {
        return new File("/data/user/0/" + getPackageName() + "/files");
    }

    public File[] getExternalMediaDirs() {
        File folder = new File(Environment.STORAGE + "/Android/media/" + getPackageName());
        folder.mkdirs();
        return new File[] {folder};
    }

    public Object getSystemService(String name) {
        return switch (name) {
            case "accessibility" -> new AccessibilityManager();
            case "audio" -> new AudioManager();
            case "clipboard" -> new ClipboardManager();
            case INPUT_METHOD_SERVICE -> new InputMethodManager();
            case "storage" -> new StorageManager();
            default -> null;
        };
    }

    public int checkSelfPermission(String name) {
        return Permissions.isGranted(name) ? 0 : -1;
    }

    /** Another app covers ours. A `file:` URI would bring a FileUriExposedException. */
    public void startActivity(Intent intent) {
        Rules.require(this instanceof Activity, "only an activity may start another in its task");
        Rules.require(!intent.toString().contains("file:"), "a file: URI was sent to another app");
        Looper.post(() -> {
            Tasks.top().stop();
            Phone.happenings.add("started " + intent);
        });
    }

    /** From target SDK 34 the other form is needed, but for the system's own broadcasts. */
    public Intent registerReceiver(BroadcastReceiver receiver, IntentFilter filter) {
        receivers.put(receiver, filter);
        return null;
    }

    public Intent registerReceiver(BroadcastReceiver receiver, IntentFilter filter, int flags) {
        return registerReceiver(receiver, filter);
    }

    public void unregisterReceiver(BroadcastReceiver receiver) {
        Rules.require(receivers.remove(receiver) != null, "a receiver was not registered");
    }

    // jni-min-helper looks these up.
    public native File getCacheDir();
    public native File getCodeCacheDir();
    public native File getDir(String name, int mode);
}
