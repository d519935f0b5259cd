package io.wisense.sources;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttMessage;

/** Passes messages on. Those that come before the bridge is ready wait for it. */
record MqttMessages(Future<Inlet> inlet) implements MqttCallback {
  @Override
  public void messageArrived(String topic, MqttMessage message)
      throws ExecutionException, InterruptedException {
    inlet.get().message(topic, 0, message.getPayload(), message.getPayload().length);
  }

  @Override
  public void connectionLost(Throwable cause) {
    // The source's own thread sees that, and reconnects.
  }

  @Override
  public void deliveryComplete(IMqttDeliveryToken token) {
    // Nothing is published.
  }
}
