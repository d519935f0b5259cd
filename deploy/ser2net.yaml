# Offers a receiver's serial port on the network, for the source tcp://THIS-COMPUTER:3001.
# For ser2net 4. Save it as /etc/ser2net.yaml on the computer beside the bed, and repeat the
# connection, with another name and port, for each further receiver.

connection: &receiver-1
  # Put in this computer's address on the sensors' network. ser2net asks for no login, so whoever
  # reaches the port can read the board and push wisense off it.
  accepter: tcp,127.0.0.1,3001
  # Use the port's name under /dev/serial/by-path if there are several: the numbers can swap.
  connector: serialdev,/dev/ttyUSB0,921600n81,local
  options:
    # After a network fault the old connection lingers, and would keep the new one out.
    kickolduser: true
