package android.view;

import phone.Phone;

public class Display {
    public int getRotation() {
        return Phone.rotation;
    }
}
