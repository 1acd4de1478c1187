// A bundler gives a CommonJS package no named exports through `import()`, so they load through this module.
export { HttpProxyAgent } from 'http-proxy-agent';
export { HttpsProxyAgent } from 'https-proxy-agent';
