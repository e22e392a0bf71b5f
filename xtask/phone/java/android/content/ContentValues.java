package android.content;

import java.util.HashMap;
import java.util.Map;

public class ContentValues {
    final Map<String, String> values = new HashMap<>();

    public void put(String column, String value) {
        values.put(column, value);
    }
}
