package android.view.accessibility;

import phone.TalkBack;

public class AccessibilityManager {
    public boolean isEnabled() {
        return TalkBack.isEnabled;
    }
}
