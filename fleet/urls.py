from django.contrib.auth.views import LoginView
from django.urls import path

from fleet.language_switch import switch_language
from fleet.logins import views

urlpatterns = [
    path("login/", LoginView.as_view(), name="login"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("password/", views.PasswordView.as_view(), name="password"),
    path("password/forgotten/", views.ForgottenPasswordView.as_view(), name="forgotten_password"),
    path("password/reset/<uidb64>/<token>/", views.ResetPasswordView.as_view(), name="reset_password"),
    path("language/", switch_language, name="language"),
]
