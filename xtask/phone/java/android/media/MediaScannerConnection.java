package android.media;

import android.content.ContentResolver;
import android.content.Context;
import android.net.Uri;
import java.io.File;

/** After media/java/android/media/MediaScannerConnection.java, which answers on another thread. */
public class MediaScannerConnection {
    public interface OnScanCompletedListener {
        void onScanCompleted(String path, Uri uri);
    }

    public static void scanFile(Context context, String[] paths, String[] types, OnScanCompletedListener listener) {
        File file = new File(paths[0]);
        Uri uri = file.exists() ? ContentResolver.add("content://media/external/images/media", file) : null;
        new Thread(() -> listener.onScanCompleted(paths[0], uri)).start();
    }
}
