package dalvik.system;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import phone.Rules;

/**
 * A JVM cannot run the dex files that AccessKit and jni-min-helper embed. So the check compiles those crates' Java
 * sources, and this gives a class from there if the dex file names it.
 */
public class InMemoryDexClassLoader extends ClassLoader {
    private final String dex;

    public InMemoryDexClassLoader(ByteBuffer buffer, ClassLoader parent) {
        // On Android the framework is on the boot class path, which every loader sees.
        super(InMemoryDexClassLoader.class.getClassLoader());
        dex = StandardCharsets.ISO_8859_1.decode(buffer).toString();
        Rules.require(dex.startsWith("dex\n"), "that is no dex file");
    }

    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String path = name.replace('.', '/');
        try {
            byte[] code = Files.readAllBytes(Path.of("/system/embedded", path + ".class"));
            Rules.require(dex.contains("L" + path + ";"), name + " is not in the dex file");
            return defineClass(name, code, 0, code.length);
        } catch (IOException error) {
            throw new ClassNotFoundException(name, error);
        }
    }
}
