package android.content.res;

public class Configuration {
    public int densityDpi = 320;
    public float fontScale = 1;
    /** UI_MODE_TYPE_NORMAL and UI_MODE_NIGHT_NO. */
    public int uiMode = 0x11;
}
