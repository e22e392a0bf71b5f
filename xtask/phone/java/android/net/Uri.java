package android.net;

import android.os.Parcelable;

public class Uri implements Parcelable {
    private String text;

    public static Uri parse(String text) {
        Uri uri = new Uri();
        uri.text = text;
        return uri;
    }

    public String getLastPathSegment() {
        return text.substring(text.lastIndexOf('/') + 1);
    }

    public String toString() {
        return text;
    }
}
