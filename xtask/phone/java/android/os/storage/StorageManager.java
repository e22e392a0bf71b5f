package android.os.storage;

import java.util.List;

public class StorageManager {
    public List<StorageVolume> getStorageVolumes() {
        return List.of(new StorageVolume(true), new StorageVolume(false));
    }
}
