package android.view;

import java.util.Map;

/** After data/keyboards/Virtual.kcm, in which Enter and Tab are characters, and no key is one with Ctrl. */
public class KeyCharacterMap {
    private static final int KEYCODE_A = 29;
    private static final int KEYCODE_Z = 54;
    private static final int META_CTRL_ON = 0x1000;
    private static final Map<Integer, Character> OTHERS = Map.of(61, '\t', 62, ' ', 66, '\n');

    public int get(int code, int metaState) {
        if ((metaState & META_CTRL_ON) != 0) {
            return 0;
        }
        return code >= KEYCODE_A && code <= KEYCODE_Z ? 'a' + code - KEYCODE_A : OTHERS.getOrDefault(code, '\0');
    }

    // android-activity looks these up.
    public static native int getDeadChar(int accent, int letter);
    public native int getKeyboardType();
}
