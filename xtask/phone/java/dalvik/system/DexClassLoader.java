package dalvik.system;

/** jni-min-helper looks it up, for phones older than ours. */
public class DexClassLoader extends ClassLoader {
    public DexClassLoader(String path, String optimizedFolder, String libraryPath, ClassLoader parent) {
        throw new UnsupportedOperationException();
    }
}
