package android.text;

public interface Spannable extends CharSequence {
    void setSpan(Object span, int start, int end, int flags);
}
