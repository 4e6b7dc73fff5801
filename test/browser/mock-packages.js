// Preloaded into Framework. It stands in for the registry and the CDN, where every package is at 7.8.9 and exports its
// own address. Nothing reaches a network.
globalThis.fetch = async (url) => {
  const {pathname} = new URL(url);
  if (pathname.endsWith("/latest")) return Response.json({version: "7.8.9"});
  if (!/^\/npm\/.*@7\.8\.9\/\+esm$/.test(pathname)) return new Response("", {status: 404});
  return new Response(`export default ${JSON.stringify(pathname)};`, {
    headers: {"content-type": "application/javascript"},
  });
};
