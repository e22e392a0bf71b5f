package android.text;

public interface TextWatcher {
    void afterTextChanged(Editable text);
}
