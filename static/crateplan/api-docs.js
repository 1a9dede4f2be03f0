"use strict";

// Swagger UI puts each route's link inside its button, where a screen reader cannot tell the two apart.
const routesAsText = ({ React }) => ({
  components: { DeepLink: ({ text }) => React.createElement("span", null, text) },
});

// SWAGGER_UI_SETTINGS names this.
const apiDocsSettings = { deepLinking: true, presets: [SwaggerUIBundle.presets.apis, routesAsText] };
