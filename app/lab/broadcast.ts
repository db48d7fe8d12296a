export function broadcast(channelName: string, message: unknown = null): void {
  const channel = new BroadcastChannel(channelName);
  channel.postMessage(message);
  channel.close();
}
