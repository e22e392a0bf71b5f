package android.view;

import phone.Internal;

public class Window {
    private final View decor;

    @Internal public Window(View decor) {
        this.decor = decor;
    }

    public View getDecorView() {
        return decor;
    }
}
