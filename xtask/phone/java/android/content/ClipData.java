package android.content;

import java.util.List;

public class ClipData {
    private final Item item = new Item();

    public static class Item {
        private CharSequence text;

        public CharSequence coerceToText(Context context) {
            return text;
        }
    }

    public static ClipData newPlainText(CharSequence label, CharSequence text) {
        ClipData clip = new ClipData();
        clip.item.text = text;
        return clip;
    }

    public Item getItemAt(int index) {
        return List.of(item).get(index);
    }
}
