package android.text;

public interface Editable extends Spannable {
    Editable replace(int start, int end, CharSequence text);
}
