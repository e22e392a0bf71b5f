package android.content;

import java.util.ArrayList;
import java.util.List;

/** After core/java/android/content/IntentFilter.java: an intent with data matches only a filter with its scheme. */
public class IntentFilter {
    final List<String> actions = new ArrayList<>();
    String scheme;

    public IntentFilter() {}

    public IntentFilter(String action) {
        addAction(action);
    }

    public void addAction(String action) {
        actions.add(action);
    }

    public void addDataScheme(String scheme) {
        this.scheme = scheme;
    }

    // jni-min-helper looks these up.
    public native void addCategory(String category);
    public native void addDataType(String type);
}
