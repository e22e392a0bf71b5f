package android.text;

public interface SpanWatcher {
    void onSpanChanged(Spannable text, Object span, int oldStart, int oldEnd, int newStart, int newEnd);
}
