package io.wisense.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A webhook on loopback that answers as a test tells it to. */
final class Receiver implements AutoCloseable {
  static final int HANG = -1;
  static final int HANG_IN_BODY = -2;
  static final int HANG_UP = -3;

  record Request(Headers headers, String body, int answer) {
    String key() {
      return headers.getFirst("Idempotency-Key");
    }
  }

  final List<Request> requests = new CopyOnWriteArrayList<>();
  volatile ToIntFunction<String> answerToKey = key -> 204;
  private final HttpServer server;

  Receiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/hooks/secret-path";
  }

  /** The keys that were answered with success, in order. */
  List<String> taken() {
    return requests.stream().filter(request -> request.answer() == 204).map(Request::key).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    Headers headers = exchange.getRequestHeaders();
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    int answer = answerToKey.applyAsInt(headers.getFirst("Idempotency-Key"));
    requests.add(new Request(headers, body, answer));
    switch (answer) {
      case HANG -> {}
      case HANG_IN_BODY -> {
        exchange.sendResponseHeaders(200, 100);
        exchange.getResponseBody().flush();
      }
      case HANG_UP -> exchange.close();
      default -> {
        exchange.sendResponseHeaders(answer, -1);
        exchange.close();
      }
    }
  }
}
