package phone;

import android.os.Environment;
import android.os.Looper;
import android.os.storage.StorageVolume;
import java.io.File;
import java.util.Arrays;
import java.util.List;

/**
 * After "Request runtime permissions": the second refusal is for good, and a request then ends at once without a dialog.
 * What is granted outlasts the process, as files. Without a permission the volumes cannot be read.
 */
public final class Permissions {
    public static final String ALL_FILES = "android.permission.MANAGE_EXTERNAL_STORAGE";
    private static final File GRANTED = new File("/data/system/granted");
    private static final int REFUSALS_FOR_GOOD = 2;

    private static String[] asked;
    private static int refusals;

    public static boolean isGranted(String name) {
        return new File(GRANTED, name).exists();
    }

    public static boolean showsDialog() {
        return asked != null;
    }

    public static boolean showsRationale() {
        return refusals > 0 && refusals < REFUSALS_FOR_GOOD;
    }

    public static void request(String[] names) {
        Arrays.stream(names).forEach(Permissions::requireDeclared);
        Looper.post(() -> {
            Tasks.top().pause();
            if (refusals >= REFUSALS_FOR_GOOD) {
                Tasks.top().resume();
            } else {
                asked = names;
                Phone.happenings.add("dialog " + String.join(" ", names));
            }
        });
    }

    static void answer(boolean allows) {
        Rules.require(asked != null, "no permission was asked for");
        if (allows) {
            Arrays.stream(asked).forEach(Permissions::grant);
        } else {
            refusals++;
        }
        asked = null;
        Tasks.top().resume();
    }

    static void grant(String name) {
        requireDeclared(name);
        new File(GRANTED, name).mkdirs();
        guardStorage();
    }

    static void guardStorage() {
        for (String volume : List.of(Environment.STORAGE, StorageVolume.CARD)) {
            new File(volume).setReadable(GRANTED.exists());
        }
    }

    private static void requireDeclared(String name) {
        Rules.require(List.of(Phone.manifest("permissions").split(" ")).contains(name), name + " is not in the manifest");
    }
}
