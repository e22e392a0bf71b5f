package android.text;

import java.util.ArrayList;
import java.util.List;
import phone.Internal;
import phone.Rules;

/** After core/java/android/text/SpannableStringBuilder.java. Its watchers are the spans that cover all of it. */
public class SpannableStringBuilder implements Editable {
    private static final int SPAN_INCLUSIVE_INCLUSIVE = 0x12;

    private final StringBuilder text = new StringBuilder();
    private final List<Object> watchers = new ArrayList<>();
    @Internal public int selectionStart;
    @Internal public int selectionEnd;
    @Internal public int composingStart = -1;
    @Internal public int composingEnd = -1;

    public void setSpan(Object span, int start, int end, int flags) {
        Rules.require(start == 0 && end == length(), "a watcher does not cover the text");
        Rules.require(flags == SPAN_INCLUSIVE_INCLUSIVE, "a watcher would not grow with the text");
        watchers.add(span);
    }

    public Editable replace(int start, int end, CharSequence replacement) {
        requireRange(start, end);
        text.replace(start, end, replacement.toString());
        select(Math.min(selectionStart, length()), Math.min(selectionEnd, length()));
        for (Object span : watchers) {
            if (span instanceof TextWatcher watcher) {
                watcher.afterTextChanged(this);
            }
        }
        return this;
    }

    @Internal public void select(int start, int end) {
        requireRange(Math.min(start, end), Math.max(start, end));
        selectionStart = start;
        selectionEnd = end;
        spanChanged(start, end);
    }

    @Internal public void setComposing(int start, int end) {
        composingStart = start;
        composingEnd = end;
        spanChanged(start, end);
    }

    public int length() {
        return toString().length();
    }

    public char charAt(int index) {
        return text.charAt(index);
    }

    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    public String toString() {
        Rules.requireUiThread();
        return text.toString();
    }

    private void requireRange(int start, int end) {
        Rules.require(0 <= start && start <= end && end <= length(), "a range lies outside the text");
    }

    private void spanChanged(int start, int end) {
        for (Object span : watchers) {
            if (span instanceof SpanWatcher watcher) {
                watcher.onSpanChanged(this, new Object(), start, end, start, end);
            }
        }
    }
}
