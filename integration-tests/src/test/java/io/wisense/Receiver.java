package io.wisense;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.wisense.schemas.Alert;
import io.wisense.schemas.JsonCodec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** A webhook on loopback that answers as a test tells it to. */
public final class Receiver implements AutoCloseable {
  public static final int HANG = -1;
  public static final int HANG_IN_BODY = -2;
  public static final int HANG_UP = -3;

  /** What arrived, and the status that it was answered with. */
  public record Request(Headers headers, String body, int answer) {
    String key() {
      return headers.getFirst("Idempotency-Key");
    }
  }

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  public volatile ToIntFunction<String> answerToKey = key -> 204;
  private final HttpServer server;

  public Receiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/hooks/secret-path";
  }

  /** The keys that were answered with success, in order. */
  public List<String> taken() {
    return requests.stream().filter(request -> request.answer() == 204).map(Request::key).toList();
  }

  /** The alerts that have arrived, in order. */
  public List<Alert> alerts() throws IOException {
    List<Alert> alerts = new ArrayList<>();
    for (Request request : requests) {
      alerts.add(new JsonCodec<>(Alert.class).decode(request.body().getBytes(UTF_8)));
    }
    return alerts;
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
