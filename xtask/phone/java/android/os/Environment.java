package android.os;

import java.io.File;
import phone.Internal;
import phone.Permissions;
import phone.Rules;

public class Environment {
    @Internal public static final String STORAGE = "/storage/emulated/0";

    public static File getExternalStorageDirectory() {
        return new File(STORAGE);
    }

    public static boolean isExternalStorageManager() {
        Rules.since(30);
        return Permissions.isGranted(Permissions.ALL_FILES);
    }
}
