package android.view.inputmethod;

import android.text.Spannable;
import android.text.SpannableStringBuilder;

public class BaseInputConnection {
    public static int getComposingSpanStart(Spannable text) {
        return ((SpannableStringBuilder) text).composingStart;
    }

    public static int getComposingSpanEnd(Spannable text) {
        return ((SpannableStringBuilder) text).composingEnd;
    }

    public static void removeComposingSpans(Spannable text) {
        ((SpannableStringBuilder) text).setComposing(-1, -1);
    }
}
