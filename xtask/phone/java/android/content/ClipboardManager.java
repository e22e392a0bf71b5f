package android.content;

import android.os.Build;
import phone.Internal;
import phone.Rules;

/** After core/java/android/content/ClipboardManager.java, which before Android 9 makes a Handler for its thread. */
public class ClipboardManager {
    @Internal public static ClipData clip;

    ClipboardManager() {
        if (Build.VERSION.SDK_INT < 28) {
            Rules.requireUiThread();
        }
    }

    public ClipData getPrimaryClip() {
        return clip;
    }

    public void setPrimaryClip(ClipData data) {
        clip = data;
    }
}
