package android.view.accessibility;

import android.view.View;
import java.util.ArrayList;
import java.util.List;
import phone.Internal;

/** It keeps what {@link phone.TalkBack} needs, and takes the rest that AccessKit sets. */
public class AccessibilityEvent {
    public static final int TYPE_VIEW_ACCESSIBILITY_FOCUSED = 0x8000;

    @Internal public int type;
    @Internal public int source;

    public static AccessibilityEvent obtain(int type) {
        AccessibilityEvent event = new AccessibilityEvent();
        event.type = type;
        return event;
    }

    public void setSource(View root, int id) {
        source = id;
    }

    public List<CharSequence> getText() {
        return new ArrayList<>();
    }

    public void setAction(int action) {}
    public void setAddedCount(int count) {}
    public void setBeforeText(CharSequence text) {}
    public void setContentChangeTypes(int types) {}
    public void setCurrentItemIndex(int index) {}
    public void setFromIndex(int index) {}
    public void setItemCount(int count) {}
    public void setPackageName(CharSequence name) {}
    public void setRemovedCount(int count) {}
    public void setToIndex(int index) {}
}
