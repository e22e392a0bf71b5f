package android.text;

public class Selection {
    public static int getSelectionStart(CharSequence text) {
        return ((SpannableStringBuilder) text).selectionStart;
    }

    public static int getSelectionEnd(CharSequence text) {
        return ((SpannableStringBuilder) text).selectionEnd;
    }
}
