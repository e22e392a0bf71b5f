package android.os;

public class Handler {
    public Handler(Looper looper) {}

    public boolean post(Runnable work) {
        Looper.post(work);
        return true;
    }
}
