package android.os.storage;

import android.content.Context;
import android.os.Environment;
import java.io.File;
import phone.Internal;
import phone.Phone;
import phone.Rules;

/** After core/java/android/os/storage/StorageVolume.java. */
public class StorageVolume {
    @Internal public static final String CARD = "/storage/1A2B-3C4D";
    private final boolean isPrimary;

    StorageVolume(boolean isPrimary) {
        this.isPrimary = isPrimary;
    }

    public boolean isPrimary() {
        return isPrimary;
    }

    public String getState() {
        return isPrimary || Phone.hasCard ? "mounted" : "unmounted";
    }

    public String getDescription(Context context) {
        return isPrimary ? "Internal shared storage" : "SD card";
    }

    public String getUuid() {
        return isPrimary ? null : new File(CARD).getName();
    }

    public File getDirectory() {
        Rules.since(30);
        return new File(isPrimary ? Environment.STORAGE : CARD);
    }
}
