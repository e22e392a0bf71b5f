package android.content;

import android.database.Cursor;
import android.database.MatrixCursor;
import android.net.Uri;
import android.os.Environment;
import android.os.Looper;
import android.os.ParcelFileDescriptor;
import java.io.File;
import java.io.FileNotFoundException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import phone.Internal;
import phone.Native;
import phone.Rules;

/** The media store, after "Access media files from shared storage", and another app's documents. */
public class ContentResolver {
    private static final Map<String, String> FOLDERS = Map.of(
            "content://media/external/images/media", "(DCIM|Pictures)(/.*)?",
            "content://media/external/downloads", "Download(/.*)?");
    private static final String FILES = "content://media/external/file";
    private static final Map<String, File> files = new ConcurrentHashMap<>();

    @Internal public static Uri offer(String path) {
        return add("content://documents/document", new File(path));
    }

    @Internal public static Uri add(String table, File file) {
        String uri = table + "/" + (files.size() + 1);
        files.put(uri, file);
        return Uri.parse(uri);
    }

    public Cursor query(Uri uri, String[] columns, String selection, String[] arguments, String order) {
        if (!uri.toString().equals(FILES)) {
            return new MatrixCursor("_display_name", files.get(uri.toString()).getName());
        }
        Rules.require("_data = ?".equals(selection), "the stand-in finds files only by their paths");
        return new MatrixCursor("_id", add(FILES, new File(arguments[0])).getLastPathSegment());
    }

    /** A pending file has a hidden name. */
    public Uri insert(Uri table, ContentValues row) {
        Rules.since(29);
        String folder = row.values.get("relative_path");
        Rules.require(folder.matches(FOLDERS.get(table.toString())), folder + " is not allowed for " + table);
        String prefix = "1".equals(row.values.get("is_pending")) ? ".pending-" : "";
        File file = new File(Environment.STORAGE + "/" + folder, prefix + row.values.get("_display_name"));
        file.getParentFile().mkdirs();
        return add(table.toString(), file);
    }

    public int update(Uri uri, ContentValues changes, String selection, String[] arguments) {
        File pending = files.get(uri.toString());
        File shown = new File(pending.getParent(), pending.getName().replace(".pending-", ""));
        Rules.require("0".equals(changes.values.get("is_pending")) && pending.renameTo(shown), "it cannot be published");
        files.put(uri.toString(), shown);
        return 1;
    }

    /** It may take long, and so would make the UI thread unresponsive. */
    public ParcelFileDescriptor openFileDescriptor(Uri uri, String mode) throws FileNotFoundException {
        Rules.require(Looper.getMainLooper().getThread() != Thread.currentThread(), "a file was opened on the UI thread");
        int descriptor = Integer.parseInt(Native.run("open", files.get(uri.toString()), mode));
        if (descriptor < 0) {
            throw new FileNotFoundException("No such file");
        }
        return new ParcelFileDescriptor(descriptor);
    }
}
