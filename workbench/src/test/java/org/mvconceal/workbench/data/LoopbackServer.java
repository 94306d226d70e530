package org.mvconceal.workbench.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A web server or proxy on this machine that answers each request's head with any text, and then hangs up. */
public final class LoopbackServer implements AutoCloseable {
    private final ServerSocket socket = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    private final List<String> requests = new CopyOnWriteArrayList<>();

    public LoopbackServer(UnaryOperator<String> answers) throws IOException {
        Thread thread = new Thread(() -> {
            while (!socket.isClosed()) {
                serve(answers);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(UnaryOperator<String> answers) {
        try (Socket client = socket.accept();
                OutputStream out = client.getOutputStream()) {
            String head = new BufferedReader(
                            new InputStreamReader(client.getInputStream(), StandardCharsets.ISO_8859_1))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
            requests.add(head.replaceFirst("(?s) HTTP/.*", ""));
            out.write(answers.apply(head).getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException expected) {
            // The server was closed, or the client left first.
        }
    }

    /** A whole answer; each character of the body is a byte. */
    public static String answer(int status, String body, String... headers) {
        StringBuilder text = new StringBuilder("HTTP/1.1 " + status + " Status\r\nConnection: close\r\n");
        for (String header : headers) {
            text.append(header).append("\r\n");
        }
        return text + "Content-Length: " + body.length() + "\r\n\r\n" + body;
    }

    public URI address() {
        return URI.create("http://127.0.0.1:" + socket.getLocalPort());
    }

    /** The method and target of each request so far. */
    public List<String> requests() {
        return requests;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
