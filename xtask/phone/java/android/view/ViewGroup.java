package android.view;

import android.content.Context;
import android.view.accessibility.AccessibilityEvent;
import java.util.ArrayList;
import java.util.List;
import phone.Internal;
import phone.Phone;
import phone.Rules;
import phone.TalkBack;

public class ViewGroup extends View implements ViewParent {
    private final List<View> children = new ArrayList<>();

    public static class LayoutParams {
        public int width;
        public int height;

        public LayoutParams(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    public ViewGroup(Context context) {
        super(context);
    }

    @Internal public void add(View child) {
        children.add(child);
        child.parent = this;
    }

    public View getChildAt(int index) {
        return index < children.size() ? children.get(index) : null;
    }

    /** After AccessibilityManager.sendAccessibilityEvent, which throws while no service listens. */
    public boolean requestSendAccessibilityEvent(View child, AccessibilityEvent event) {
        Rules.requireUiThread();
        Rules.require(TalkBack.isEnabled, "an accessibility event was sent while accessibility is off");
        if (event.type == AccessibilityEvent.TYPE_VIEW_ACCESSIBILITY_FOCUSED) {
            Phone.happenings.add("spoken " + event.source);
        }
        return true;
    }
}
