package android.database;

import phone.Internal;
import phone.Rules;

/** It has one row of one column. */
public class MatrixCursor implements Cursor {
    private final String column;
    private final String value;
    private boolean isOnRow;

    @Internal public MatrixCursor(String column, String value) {
        this.column = column;
        this.value = value;
    }

    public int getColumnIndex(String name) {
        return name.equals(column) ? 0 : -1;
    }

    public boolean moveToFirst() {
        isOnRow = true;
        return true;
    }

    public String getString(int index) {
        Rules.require(isOnRow && index == 0, "a cursor was read out of bounds");
        return value;
    }

    public void close() {
        isOnRow = false;
    }
}
