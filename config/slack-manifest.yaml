# Paste this at api.slack.com/apps: Create New App, From a manifest. For HTTP in place of Socket Mode, see docs/setup.md.
display_information:
  name: firewx
  description: Coordinates Fire Weather Watches and Red Flag Warnings
features:
  app_home:
    # Contacts are asked by direct message.
    messages_tab_enabled: true
    messages_tab_read_only_enabled: true
  bot_user:
    display_name: firewx
    always_online: true
  slash_commands:
    - command: /firewx
      description: Draft and coordinate a fire weather watch or warning
      usage_hint: watch draft | warning draft | status | log | help
      should_escape: true
oauth_config:
  scopes:
    bot:
      - commands # /firewx
      - chat:write # post and update cards
      - im:write # open a direct message with a contact
      - usergroups:read # learn who is in an office's user group
      # When Slack's answer to a post is lost, look for the post before sending it again.
      - channels:history
      - groups:history
      - im:history
settings:
  interactivity:
    is_enabled: true
  socket_mode_enabled: true
  org_deploy_enabled: false
  token_rotation_enabled: false
