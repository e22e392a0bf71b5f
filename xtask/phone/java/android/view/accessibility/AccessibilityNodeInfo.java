package android.view.accessibility;

import android.graphics.Rect;
import android.view.View;
import java.util.ArrayList;
import java.util.List;
import phone.Internal;

/** It keeps what {@link phone.TalkBack} reads, and takes the rest that AccessKit sets. */
public class AccessibilityNodeInfo {
    @Internal public final List<Integer> children = new ArrayList<>();
    @Internal public Rect bounds = new Rect(0, 0, 0, 0);
    @Internal public CharSequence className = "";
    @Internal public CharSequence description = "";
    @Internal public CharSequence text = "";

    public static class AccessibilityAction {
        public static final AccessibilityAction ACTION_SET_PROGRESS = new AccessibilityAction();
    }

    public static class RangeInfo {
        public static RangeInfo obtain(int type, float least, float most, float current) {
            return new RangeInfo();
        }
    }

    public static AccessibilityNodeInfo obtain(View root, int id) {
        return new AccessibilityNodeInfo();
    }

    public void addChild(View root, int id) {
        children.add(id);
    }

    public void setBoundsInScreen(Rect bounds) {
        this.bounds = bounds;
    }

    public void setClassName(CharSequence className) {
        this.className = className;
    }

    public void setContentDescription(CharSequence description) {
        this.description = description;
    }

    public void setText(CharSequence text) {
        this.text = text;
    }

    public void addAction(int action) {}
    public void addAction(AccessibilityAction action) {}
    public void setAccessibilityFocused(boolean isFocused) {}
    public void setCheckable(boolean isCheckable) {}
    public void setChecked(boolean isChecked) {}
    public void setEditable(boolean isEditable) {}
    public void setEnabled(boolean isEnabled) {}
    public void setFocusable(boolean isFocusable) {}
    public void setFocused(boolean isFocused) {}
    public void setLiveRegion(int mode) {}
    public void setMovementGranularities(int granularities) {}
    public void setPackageName(CharSequence name) {}
    public void setParent(View parent) {}
    public void setParent(View root, int id) {}
    public void setPassword(boolean isPassword) {}
    public void setRangeInfo(RangeInfo range) {}
    public void setScrollable(boolean isScrollable) {}
    public void setSelected(boolean isSelected) {}
    public void setTextSelection(int start, int end) {}
    public void setVisibleToUser(boolean isVisible) {}
}
