import net from 'node:net';

// A client left on its default host must fail the test before it opens a socket.
const connect = net.Socket.prototype.connect;
const loopback = new Set(['localhost', '127.0.0.1', '::1']);

net.Socket.prototype.connect = function (...args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = typeof first === 'object' ? first.host : typeof second === 'string' ? second : undefined;
  if (host && !loopback.has(host)) throw new Error(`A test tried to reach ${host}; only loopback is allowed.`);
  return connect.apply(this, args);
};
