package phone;

import android.os.Looper;
import android.text.SpannableStringBuilder;
import android.widget.EditText;

/** A soft keyboard. It edits the focused view's text as BaseInputConnection does, and sends some keys as events. */
public final class Keyboard {
    public static boolean isShown;

    public static void setShown(boolean shows) {
        if (isShown != shows) {
            isShown = shows;
            Looper.post(() -> Tasks.top().applyInsets());
        }
    }

    public static EditText editor() {
        Rules.require(isShown, "the keyboard is not shown");
        return (EditText) Tasks.top().focused;
    }

    /** Puts text in place of what is being composed, or else of the selection. */
    static void replace(String text, boolean isComposing) {
        SpannableStringBuilder content = (SpannableStringBuilder) editor().getEditableText();
        boolean wasComposing = content.composingStart >= 0;
        int start = wasComposing ? content.composingStart : Math.min(content.selectionStart, content.selectionEnd);
        int end = wasComposing ? content.composingEnd : Math.max(content.selectionStart, content.selectionEnd);
        content.setComposing(-1, -1);
        content.replace(start, end, text);
        content.select(start + text.length(), start + text.length());
        if (isComposing) {
            content.setComposing(start, start + text.length());
        }
    }
}
