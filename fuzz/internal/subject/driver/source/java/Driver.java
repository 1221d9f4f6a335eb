package hiersched;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Serves requests for a Java method. The protocol is that of the Go package. */
final class Driver extends Thread {
    private static final int PRINT_LIMIT = 16 << 20;
    private static final long STACK_SIZE = 16 << 20;

    private final String[] arguments;
    private final OutputStream replies = new FileOutputStream("/dev/fd/4", true);
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private Driver(String[] arguments) throws IOException {
        super(null, null, "main", STACK_SIZE);
        this.arguments = arguments;
    }

    /** Takes the folder of classes, the method's name, and perhaps the file of plans. */
    public static void main(String[] arguments) throws IOException {
        new Driver(arguments).start();
    }

    @Override
    public void run() {
        try {
            capture();
            serve();
            Runtime.getRuntime().halt(0);
        } catch (IOException | RuntimeException error) {
            try {
                reply("failed " + error);
            } catch (IOException closed) {
                error.printStackTrace();
            }
            Runtime.getRuntime().halt(1);
        }
    }

    /** Passes output on to standard error, and keeps what a call printed. */
    private void capture() throws IOException {
        PrintStream errors = System.err;
        System.setOut(new PrintStream(new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] data, int start, int length) {
                if (printed.size() <= PRINT_LIMIT) printed.write(data, start, length);
                errors.write(data, start, length);
            }
        }, false, "UTF-8") {
            @Override
            public void close() {
                // Later calls print too.
            }
        });
    }

    private void serve() throws IOException {
        boolean describing = arguments.length < 3;
        String loadFailure = describing ? "raised " : "failed the file loaded once, but not again: ";
        List<Target> overloads;
        try {
            overloads = Target.find(Paths.get(arguments[0]), arguments[1]);
        } catch (Convert.Mismatch missing) {
            reply(loadFailure + missing.getMessage());
            return;
        } catch (ReflectiveOperationException | LinkageError error) {
            reply(loadFailure + explain(error));
            return;
        }
        if (describing) {
            for (Target overload : overloads) reply("text " + overload.describe());
            return;
        }
        List<String[]> plans = new ArrayList<>();
        for (String line : Files.readAllLines(Paths.get(arguments[2]))) plans.add(line.split(" ", 3));
        try (BufferedReader requests = new BufferedReader(new FileReader("/dev/fd/3"))) {
            for (String line; (line = requests.readLine()) != null; ) reply(Convert.spellIds(answer(line, plans, overloads)));
        }
    }

    private String answer(String line, List<String[]> plans, List<Target> overloads) {
        boolean dryRun = line.startsWith("?");
        Iterator<String> words = Arrays.asList(line.substring(dryRun ? 1 : 0).split(" ")).iterator();
        String shape = words.next();
        List<Object> given = new ArrayList<>();
        for (char depth : shape.substring(1).toCharArray()) given.add(readValue(words, depth - '0'));
        String refusal = null;
        for (String[] plan : plans) {
            if (!plan[0].equals(shape) && !plan[0].equals("*")) continue;
            if (plan[1].equals("-")) return refusal == null ? "mismatch " + plan[2] : refusal;
            Target target = overloads.get(Integer.parseInt(plan[1]));
            List<Object> values = new ArrayList<>();
            long n = ((List<?>) given.get(0)).size();
            for (char source : plan[2].toCharArray()) {
                if (Character.isDigit(source)) values.add(given.get(source - '0'));
                else values.add(source == 'n' ? n : source == 'l' ? n - 1 : 0);
            }
            try {
                Convert.rowNames = "";
                List<Object> converted = target.convert(values);
                if (dryRun) return "words " + Convert.rowNames;
                printed.reset();
                Object result = target.call(converted);
                if (!target.isVoid()) return "words " + Flatten.words(result);
                if (printed.size() > PRINT_LIMIT) return "raised it printed more than 16 MiB";
                return "text " + new String(printed.toByteArray(), StandardCharsets.UTF_8);
            } catch (Convert.Narrow narrow) {
                refusal = "narrow";
            } catch (Convert.Mismatch mismatch) {
                if (refusal == null) refusal = "mismatch " + target.signature() + ": " + mismatch.getMessage();
            } catch (Exception | Error error) {
                return (isUsers(error) ? "raised " : "failed ") + explain(error);
            }
        }
        return refusal;
    }

    private static Object readValue(Iterator<String> words, int depth) {
        long number = Long.parseLong(words.next());
        if (depth == 0) return number;
        List<Object> items = new ArrayList<>();
        for (long i = 0; i < number; i++) items.add(readValue(words, depth - 1));
        return items;
    }

    private static boolean isUsers(StackTraceElement frame) {
        return !frame.getClassName().matches("(java|jdk|sun|hiersched)\\..*");
    }

    /** Says whether the user's code threw an exception: in the call, or later in a stream or iterator that it returned. */
    private static boolean isUsers(Throwable error) {
        if (error instanceof InvocationTargetException || error instanceof ExceptionInInitializerError) return true;
        return Arrays.stream(error.getStackTrace()).anyMatch(Driver::isUsers);
    }

    /** Returns an exception with the user's innermost frames. */
    private static String explain(Throwable error) {
        while ((error instanceof InvocationTargetException || error instanceof ExceptionInInitializerError) && error.getCause() != null) {
            error = error.getCause();
        }
        StringBuilder text = new StringBuilder(error.toString());
        int shown = 0;
        for (StackTraceElement frame : error.getStackTrace()) {
            if (!isUsers(frame)) continue;
            text.append("\n  at ").append(frame);
            if (++shown == 8) break;
        }
        return text.toString();
    }

    private void reply(String line) throws IOException {
        replies.write(line.replace('\n', '\u001e').concat("\n").getBytes(StandardCharsets.UTF_8));
    }
}
