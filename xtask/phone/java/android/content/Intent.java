package android.content;

import android.net.Uri;
import android.os.Parcelable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** After core/java/android/content/Intent.java. */
public class Intent implements Parcelable {
    public static final int FLAG_ACTIVITY_NEW_TASK = 0x10000000;

    private String action;
    private Uri data;
    private String type;
    private int flags;
    private final Map<String, Parcelable> extras = new TreeMap<>();

    public Intent() {}

    public Intent(String action) {
        this.action = action;
    }

    public Intent(String action, Uri data) {
        this.action = action;
        this.data = data;
    }

    public static Intent createChooser(Intent target, CharSequence title) {
        return new Intent("android.intent.action.CHOOSER").putExtra("android.intent.extra.INTENT", target);
    }

    public String getAction() {
        return action;
    }

    public Uri getData() {
        return data;
    }

    public int getFlags() {
        return flags;
    }

    public Intent addFlags(int flags) {
        this.flags |= flags;
        return this;
    }

    public Intent setType(String type) {
        this.type = type;
        data = null;
        return this;
    }

    public Intent putExtra(String name, Parcelable value) {
        extras.put(name, value);
        return this;
    }

    public String toString() {
        Stream<Object> parts = Stream.of(action, data, type, flags == 0 ? null : "flags=" + flags);
        return Stream.concat(parts, extras.values().stream()).filter(Objects::nonNull).map(String::valueOf)
                .collect(Collectors.joining(" "));
    }

    // jni-min-helper looks these up.
    public native String getPackage();
    public native String getType();
    public native boolean hasExtra(String name);
    public native boolean hasCategory(String category);
    public native String getStringExtra(String name);
    public native int getIntExtra(String name, int otherwise);
    public native short getShortExtra(String name, short otherwise);
    public native long getLongExtra(String name, long otherwise);
    public native float getFloatExtra(String name, float otherwise);
    public native double getDoubleExtra(String name, double otherwise);
    public native byte getByteExtra(String name, byte otherwise);
    public native char getCharExtra(String name, char otherwise);
    public native boolean getBooleanExtra(String name, boolean otherwise);
    public native byte[] getByteArrayExtra(String name);
    public native Parcelable getParcelableExtra(String name);
    public native Object getParcelableExtra(String name, Class<?> type);
    public native Intent setPackage(String name);
    public native Intent addCategory(String category);
    public native Intent setAction(String action);
    public native Intent setClass(Context context, Class<?> type);
    public native Intent setClassName(String packageName, String className);
    public native Intent setFlags(int flags);
    public native Intent putExtra(String name, boolean value);
    public native Intent putExtra(String name, byte value);
    public native Intent putExtra(String name, byte[] value);
    public native Intent putExtra(String name, char value);
    public native Intent putExtra(String name, double value);
    public native Intent putExtra(String name, float value);
    public native Intent putExtra(String name, int value);
    public native Intent putExtra(String name, long value);
    public native Intent putExtra(String name, short value);
    public native Intent putExtra(String name, String value);
    public native Intent putExtra(String name, String[] value);
}
