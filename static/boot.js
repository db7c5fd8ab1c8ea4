const go = new Go();
const { instance } = await WebAssembly.instantiateStreaming(fetch("app.wasm"), go.importObject);
go.run(instance);
