package phone;

import android.content.res.Configuration;
import android.view.WindowInsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The device: its screen and settings, what the package manager knows of the app, and what has happened on it. */
public final class Phone {
    public static final Configuration configuration = new Configuration();
    public static int width = 780;
    public static int height = 1688;
    /** In quarter turns. */
    public static int rotation;
    public static boolean hasCard = true;
    /** Lines such as "tick", which the check takes and compares. */
    public static final List<String> happenings = Collections.synchronizedList(new ArrayList<>());

    /** The check passes on the installed package's manifest as properties. */
    public static String manifest(String key) {
        return System.getProperty("manifest." + key, "");
    }

    public static WindowInsets insets() {
        int dp = configuration.densityDpi / 160;
        int keyboard = Keyboard.isShown ? (rotation % 2 == 0 ? 300 : 170) : 0;
        // In landscape the camera's cut-out is at the left.
        return new WindowInsets(rotation == 1 ? 32 * dp : 0, 32 * dp, Math.max(20, keyboard) * dp, 24 * dp);
    }
}
