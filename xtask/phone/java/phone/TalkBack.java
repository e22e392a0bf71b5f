package phone;

import android.graphics.Rect;
import android.view.View;
import android.view.accessibility.AccessibilityNodeInfo;
import android.view.accessibility.AccessibilityNodeProvider;

/** A screen reader. It reads the app's tree through the node provider, in the order in which swipes go through it. */
public final class TalkBack {
    private static final int HOST_VIEW_ID = -1;
    public static boolean isEnabled;

    /** Each node's id, bounds, class and words, with a record separator after it. */
    static String read() {
        StringBuilder lines = new StringBuilder();
        if (provider() != null) {
            read(HOST_VIEW_ID, lines);
        }
        return lines.toString();
    }

    static boolean perform(int id, int action) {
        return provider().performAction(id, action, null);
    }

    private static void read(int id, StringBuilder lines) {
        AccessibilityNodeInfo node = provider().createAccessibilityNodeInfo(id);
        if (node != null) {
            Rect bounds = node.bounds;
            lines.append(String.format("%d\t%d\t%d\t%s\t%s\t%s\u001e", id, (bounds.left + bounds.right) / 2,
                    (bounds.top + bounds.bottom) / 2, node.className, node.description, node.text));
            node.children.forEach(child -> read(child, lines));
        }
    }

    private static AccessibilityNodeProvider provider() {
        isEnabled = true;
        View view = Tasks.top().contentView;
        View.AccessibilityDelegate delegate = view.getAccessibilityDelegate();
        return delegate == null ? null : delegate.getAccessibilityNodeProvider(view);
    }
}
